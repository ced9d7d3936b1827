<?xml version="1.0" encoding="utf-8"?>
<project xmlns="http://www.plcopen.org/xml/tc6_0200"><types><pous>
<pou name="Bay" pouType="program">
<interface>
<inputVars><variable name="Start"><type><BOOL/></type></variable><variable name="Blocked"><type><BOOL/></type></variable></inputVars>
<outputVars><variable name="Trip"><type><BOOL/></type></variable></outputVars>
<localVars><variable name="Stage"><type><derived name="Delayed"/></type></variable></localVars>
</interface>
<body><FBD>
<comment localId="9"><content>Auslösung nach 100 ms</content></comment>
<inVariable localId="1"><expression>Start</expression></inVariable>
<inVariable localId="2"><expression>NOT Blocked</expression></inVariable>
<block localId="3" typeName="AND" instanceName=""><inputVariables>
 <variable formalParameter="In1"><connectionPointIn><connection refLocalId="1"/></connectionPointIn></variable>
 <variable formalParameter="In2"><connectionPointIn><connection refLocalId="2"/></connectionPointIn></variable>
 <variable formalParameter="In3"></variable>
</inputVariables></block>
<block localId="4" typeName="Delayed" instanceName="Stage"><inputVariables>
 <variable formalParameter="Run"><connectionPointIn><connection refLocalId="3"/></connectionPointIn></variable>
</inputVariables></block>
<outVariable localId="5"><connectionPointIn><connection refLocalId="4" formalParameter='Done'/></connectionPointIn><expression>Trip</expression></outVariable>
</FBD></body>
</pou>
<pou name="Delayed" pouType="functionBlock">
<interface>
<inputVars><variable name="Run"><type><BOOL/></type></variable></inputVars>
<outputVars><variable name="Done"><type><BOOL/></type></variable></outputVars>
<localVars><variable name="Timer"><type><derived name="TON"/></type></variable></localVars>
</interface>
<body><FBD>
<inVariable localId="1"><expression>Run</expression></inVariable>
<inVariable localId="2"><expression>100</expression></inVariable>
<block localId="3" typeName="TON" instanceName="Timer"><inputVariables>
 <variable formalParameter="IN"><connectionPointIn><connection refLocalId="1"/></connectionPointIn></variable>
 <variable formalParameter="PT"><connectionPointIn><connection refLocalId="2"/></connectionPointIn></variable>
</inputVariables></block>
<outVariable localId="4"><connectionPointIn><connection refLocalId="3" formalParameter='Q'/></connectionPointIn><expression>Done</expression></outVariable>
</FBD></body>
</pou>
<pou name="Jumper" pouType="functionBlock">
<interface>

</interface>
<body><FBD>
<inVariable localId="1"><expression>TRUE</expression></inVariable>
<jump localId="2" label="again"><connectionPointIn><connection refLocalId="1"/></connectionPointIn></jump>
</FBD></body>
</pou>
</pous></types></project>
